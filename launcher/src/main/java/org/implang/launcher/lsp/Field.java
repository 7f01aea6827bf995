package org.implang.launcher.lsp;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;

/** A part of a message, which may be absent. To ask for it as what it is not is a {@link Refusal} that names it. */
record Field(String name, JsonElement json) {
    /** A path has dots between its keys. */
    Field get(String path) {
        JsonElement at = json;
        for (String key : path.split("\\.", -1)) {
            at = at instanceof JsonObject object && object.has(key) ? object.get(key) : JsonNull.INSTANCE;
        }
        return new Field(path, at);
    }

    boolean isAbsent() {
        return json.isJsonNull();
    }

    boolean isTrue() {
        return json.equals(new JsonPrimitive(true));
    }

    boolean isText() {
        return json instanceof JsonPrimitive it && it.isString();
    }

    String text() {
        if (!isText()) {
            throw wrong("a string");
        }
        return json.getAsString();
    }

    int count() {
        if (!(json instanceof JsonPrimitive it && it.isNumber() && it.getAsDouble() >= 0)) {
            throw wrong("a number from 0 up");
        }
        return (int) json.getAsDouble();
    }

    int integer() {
        if (!(json instanceof JsonPrimitive it && it.isNumber())) {
            throw wrong("a number");
        }
        return (int) json.getAsDouble();
    }

    List<Field> items() {
        if (!(json instanceof JsonArray array)) {
            throw wrong("an array");
        }
        return array.asList().stream().map(it -> new Field(name, it)).toList();
    }

    private Refusal wrong(String wanted) {
        return new Refusal(Refusal.INVALID_PARAMETERS, "`" + name + "` must be " + wanted);
    }
}
