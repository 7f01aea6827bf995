package org.implang.runtime;

import com.oracle.truffle.api.TruffleLanguage;

/** All that one polyglot context keeps from one evaluation to the next. */
public final class ImpContext {
    private final Memory memory = new Memory();
    private TruffleLanguage.Env env;
    private Settings settings;

    public ImpContext(TruffleLanguage.Env env, Settings settings) {
        this.env = env;
        this.settings = settings;
    }

    public void patch(TruffleLanguage.Env newEnv, Settings newSettings) {
        this.env = newEnv;
        this.settings = newSettings;
    }

    public TruffleLanguage.Env env() {
        return env;
    }

    public Settings settings() {
        return settings;
    }

    public Memory memory() {
        return memory;
    }
}
