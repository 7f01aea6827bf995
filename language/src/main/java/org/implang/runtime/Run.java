package org.implang.runtime;

import com.oracle.truffle.api.CompilerAsserts;
import com.oracle.truffle.api.frame.Frame;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One evaluation of a program: what is known of its variables besides their values. Every frame's first argument. */
public final class Run {
    private final ImpContext context;
    private final Layout layout;
    private final boolean[] declared;

    /** For each variable, the entry of the memory that its value came from. */
    private final Memory.@Nullable Entry[] loans;

    /** The variables that got their first value in this run, in that order. */
    private final int[] created;

    private int createdCount;
    private boolean active;

    /** Never less than the bytes that are live. It starts unknown, so the first allocation under a limit counts them. */
    private long bytesAtMost = Settings.UNLIMITED / 2;

    public Run(ImpContext context, Layout layout) {
        this.context = context;
        this.layout = layout;
        int count = layout.variables().size();
        this.declared = new boolean[count];
        this.loans = new Memory.Entry[count];
        this.created = new int[count];
    }

    /** Whether this is a frame that a program runs on. Tools also see the frame of the call that started it. */
    public static boolean owns(Frame frame) {
        return frame.getArguments().length > 0 && frame.getArguments()[0] instanceof Run;
    }

    public static Run of(Frame frame) {
        return (Run) frame.getArguments()[0];
    }

    public ImpContext context() {
        return context;
    }

    public Layout layout() {
        return layout;
    }

    public boolean isDeclared(Variable variable) {
        return declared[variable.index()];
    }

    public void declare(Variable variable) {
        declared[variable.index()] = true;
    }

    public void noteCreation(Variable variable) {
        created[createdCount++] = variable.index();
    }

    /** Whether the frame has the variables, and not the memory. */
    public boolean isActive() {
        return active;
    }

    /** Moves the program's variables from the memory into its frame. */
    public void borrow(Frame frame) {
        active = true;
        for (Variable variable : layout.variables()) {
            int index = variable.index();
            Memory.Entry entry = context.memory().find(variable);
            if (entry != null && entry.value != null) {
                Slots.set(frame, index, variable, entry.value);
                declared[index] = entry.declared;
                entry.value = null;
                loans[index] = entry;
            } else if (index != layout.stepsSlot()) {
                frame.clear(index);
                declared[index] = false;
                loans[index] = null;
            }
        }
    }

    /** Moves them back, with those that the run has created. */
    public void giveBack(Frame frame) {
        active = false;
        for (int i = 0; i < createdCount; i++) {
            loans[created[i]] = context.memory().create(layout.variables().get(created[i]));
        }
        createdCount = 0;
        for (int index = 0; index < loans.length; index++) {
            Memory.Entry entry = loans[index];
            if (entry != null) {
                entry.value = Slots.get(frame, index);
                entry.declared = declared[index];
            }
        }
    }

    /**
     * Lets an action see and change the memory as it is at this moment of the run. The debugger, the memory limit and
     * the hints in errors all come this way, so none of them needs to know about frames.
     */
    public static <T extends @Nullable Object> T withMemory(Frame frame, Function<Memory, T> action) {
        CompilerAsserts.neverPartOfCompilation();
        Object[] arguments = frame.getArguments();
        if (arguments.length > 1) {
            Frame outer = (Frame) arguments[1];
            FrameLink link = (FrameLink) arguments[2];
            link.copyBack(frame, outer);
            try {
                return withMemory(outer, action);
            } finally {
                link.copyIn(outer, frame);
            }
        }
        Run run = of(frame);
        run.giveBack(frame);
        try {
            return action.apply(run.context.memory());
        } finally {
            run.borrow(frame);
        }
    }

    /** Adds an allocation to the estimate, and says whether that is still within the memory limit. */
    boolean charge(long bytes) {
        bytesAtMost = Math.min(bytesAtMost + bytes, Settings.UNLIMITED / 2);
        return bytesAtMost < context.settings().maxMemory();
    }

    void resetCharges(long bytes) {
        bytesAtMost = bytes;
    }
}
