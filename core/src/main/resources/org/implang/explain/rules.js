// A rule's premises and conclusion.
function ruleSchema({ rule, expression }, rules) {
  const isTree = rules === "big-step";
  const nielson = rules === "nielson";
  const gives = (state) => (isTree ? `⇓ ${state}` : nielson ? `→ ${state}` : `→ ⟨skip, ${state}⟩`);
  const branch = (truth, arm) =>
    isTree
      ? [`⟨b, σ⟩ ⇓ ${truth}    ⟨${arm}, σ⟩ ⇓ σ′`, "⟨if b then c₁ else c₂, σ⟩ ⇓ σ′"]
      : [`⟨b, σ⟩ ⇓ ${truth}`, `⟨if b then c₁ else c₂, σ⟩ → ⟨${arm}, σ⟩`];
  if (["assume", "requires", "ensures", "invariant", "note"].includes(rule))
    return ["⟨b, σ⟩ ⇓ true", `⟨${rule} b, σ⟩ ${gives("σ")}`];
  if (expression) return ["", "⟨e, σ⟩ ⇓ v"];
  const [, choice, arm] = /^(or|guard|do)-(\d+)$/.exec(rule) ?? [];
  if (choice) {
    const whole = { or: "c₁ or c₂", guard: "if b₁ -> c₁ [] b₂ -> c₂ fi", do: "do b₁ -> c₁ [] b₂ -> c₂ od" }[choice];
    const index = arm.replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[digit]);
    const guard = choice === "or" ? "" : `⟨b${index}, σ⟩ ⇓ true    `;
    const next = `c${index}` + (choice === "do" ? "; do … od" : "");
    return isTree
      ? [`${guard}⟨${next}, σ⟩ ⇓ σ′`, `⟨${whole}, σ⟩ ⇓ σ′`]
      : [guard.trim(), `⟨${whole}, σ⟩ → ⟨${next}, σ⟩`];
  }
  return (
    {
      assign: ["⟨e, σ⟩ ⇓ v", `⟨x := e, σ⟩ ${gives("σ[x ↦ v]")}`],
      declare: ["⟨e, σ⟩ ⇓ v", `⟨type x := e, σ⟩ ${gives("σ[x ↦ v]")}`],
      print: ["⟨e, σ⟩ ⇓ v", `⟨print e, σ⟩ ${gives("σ")}`],
      assert: ["⟨b, σ⟩ ⇓ true", `⟨assert b, σ⟩ ${gives("σ")}`],
      skip: ["", `⟨skip, σ⟩ ${gives("σ")}`],
      read: ["n is next in the input", `⟨read x, σ⟩ ${gives("σ[x ↦ n]")}`],
      call: ["⟨e, σ⟩ ⇓ v    function f(x) c", "⟨… f(e) …, σ⟩ → ⟨c, {x ↦ v}⟩"],
      "call-end": ["the body of f has ended", `⟨f(e), σ⟩ ${gives("σ, with each & assigned back")}`],
      return: [
        "⟨e, σ⟩ ⇓ v",
        isTree ? "⟨return e, σ⟩ ⇓ return v, σ" : "⟨return e, σ⟩ → the caller, with v for the call",
      ],
      break: ["", isTree ? "⟨break, σ⟩ ⇓ break, σ" : `⟨break; c; while b do c′, σ⟩ ${gives("σ")}`],
      continue: ["", isTree ? "⟨continue, σ⟩ ⇓ continue, σ" : "⟨continue; c; while b do c′, σ⟩ → ⟨while b do c′, σ⟩"],
      "seq-jump": ["⟨c₁, σ⟩ ⇓ jump, σ′", "⟨c₁; c₂, σ⟩ ⇓ jump, σ′"],
      "while-break": ["⟨b, σ⟩ ⇓ true    ⟨c, σ⟩ ⇓ break, σ′", "⟨while b do c, σ⟩ ⇓ σ′"],
      "while-return": ["⟨b, σ⟩ ⇓ true    ⟨c, σ⟩ ⇓ return v, σ′", "⟨while b do c, σ⟩ ⇓ return v, σ′"],
      "seq-skip": ["", "⟨skip; c, σ⟩ → ⟨c, σ⟩"],
      seq: ["⟨c₁, σ⟩ ⇓ σ″    ⟨c₂, σ″⟩ ⇓ σ′", "⟨c₁; c₂, σ⟩ ⇓ σ′"],
      "if-true": branch("true", "c₁"),
      "if-false": branch("false", "c₂"),
      while: ["", "⟨while b do c, σ⟩ → ⟨if b then (c; while b do c) else skip, σ⟩"],
      "while-true": isTree
        ? ["⟨b, σ⟩ ⇓ true    ⟨c, σ⟩ ⇓ σ″    ⟨while b do c, σ″⟩ ⇓ σ′", "⟨while b do c, σ⟩ ⇓ σ′"]
        : ["⟨b, σ⟩ ⇓ true", "⟨while b do c, σ⟩ → ⟨c; while b do c, σ⟩"],
      "while-false": ["⟨b, σ⟩ ⇓ false", `⟨while b do c, σ⟩ ${gives("σ")}`],
      repeat: ["", "⟨repeat c until b, σ⟩ → ⟨c; if b then skip else repeat c until b, σ⟩"],
      "repeat-true": ["⟨c, σ⟩ ⇓ σ′    ⟨b, σ′⟩ ⇓ true", "⟨repeat c until b, σ⟩ ⇓ σ′"],
      "repeat-false": ["⟨c, σ⟩ ⇓ σ″    ⟨b, σ″⟩ ⇓ false    ⟨repeat c until b, σ″⟩ ⇓ σ′", "⟨repeat c until b, σ⟩ ⇓ σ′"],
      "for-true": isTree
        ? ["m ≤ n    ⟨c, σ[k ↦ m]⟩ ⇓ σ″    ⟨for k := k + 1 to n do c, σ″⟩ ⇓ σ′", "⟨for k := m to n do c, σ⟩ ⇓ σ′"]
        : ["m ≤ n", "⟨for k := m to n do c, σ⟩ → ⟨c; for k := k + 1 to n do c, σ[k ↦ m]⟩"],
      "for-false": ["m > n", `⟨for k := m to n do c, σ⟩ ${gives("σ[k ↦ m]")}`],
      let: isTree
        ? ["⟨e, σ⟩ ⇓ v    ⟨c, σ[x ↦ v]⟩ ⇓ σ′", "⟨let x := e in c end, σ⟩ ⇓ σ′[x ↦ σ(x)]"]
        : ["⟨e, σ⟩ ⇓ v", "⟨let x := e in c end, σ⟩ → ⟨c; x := σ(x), σ[x ↦ v]⟩"],
      unset: ["", `⟨unset x, σ⟩ ${gives("σ without x")}`],
      decreases: ["⟨e, σ⟩ ⇓ n    0 ≤ n < the measure before", `⟨decreases e, σ⟩ ${gives("σ[measure ↦ n]")}`],
      "do-false": ["no guard is true", `⟨do b₁ -> c₁ [] b₂ -> c₂ od, σ⟩ ${gives("σ")}`],
      havoc: ["n is any integer of the range", `⟨havoc x, σ⟩ ${gives("σ[x ↦ n]")}`],
      await: ["⟨b, σ⟩ ⇓ true", `⟨await b, σ⟩ ${gives("σ")}`],
      halt: ["", isTree ? "⟨halt, σ⟩ ⇓ halt, σ" : "⟨halt; c, σ⟩ → σ"],
      "while-halt": ["⟨b, σ⟩ ⇓ true    ⟨c, σ⟩ ⇓ halt, σ′", "⟨while b do c, σ⟩ ⇓ halt, σ′"],
      atomic: ["⟨c, σ⟩ ⇓ σ′", "⟨atomic c, σ⟩ ⇓ σ′"],
      "par-skip": ["", "⟨skip par skip, σ⟩ → ⟨skip, σ⟩"],
      block: isTree
        ? ["⟨var x := e; c, σ⟩ ⇓ σ′", "⟨begin var x := e; c end, σ⟩ ⇓ σ′[x ↦ σ(x)]"]
        : ["", "⟨begin var x := e; c end, σ⟩ → ⟨var x := e; c; unset x, σ⟩"],
      var: ["", "⟨… x …, σ⟩ → ⟨… σ(x) …, σ⟩"],
      "": ["", "The starting configuration."],
      stuck: ["", "No rule applies."],
      limit: ["", "The run goes on, but no more of it is shown."],
    }[rule] ?? ["v is the operator's value", "⟨… v₁ op v₂ …, σ⟩ → ⟨… v …, σ⟩"]
  );
}
