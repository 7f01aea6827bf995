package org.implang.verify.conditions;

import java.util.ArrayList;
import java.util.List;

/** A program of the intermediate language. It starts at its first block, and has no cycle, since a block is made after those that lead to it. */
public final class Graph {
    private final List<Block> blocks = new ArrayList<>();

    /** Commands in a row. A run then goes on with any one of the successors, or ends if there is none. */
    public final class Block {
        final List<Command> commands = new ArrayList<>();
        final List<Block> successors = new ArrayList<>(2);

        private Block() {}

        public void add(Command command) {
            commands.add(command);
        }

        private Graph owner() {
            return Graph.this;
        }
    }

    public Block blockAfter(List<Block> predecessors) {
        Block block = new Block();
        for (Block predecessor : predecessors) {
            if (predecessor.owner() != this) {
                throw new AssertionError("no run leaves an aside");
            }
            predecessor.successors.add(block);
        }
        blocks.add(block);
        return block;
    }

    List<Block> blocks() {
        return blocks;
    }
}
