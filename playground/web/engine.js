// The core, in a worker. Nothing but ending the worker can stop a run.
const script = URL.createObjectURL(new Blob([WORKER], { type: "text/javascript" }));
const packed = new Blob([Uint8Array.from(atob(CORE), (c) => c.charCodeAt(0))]);
const core = new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();

export class Engine {
  #worker;
  #waiting = [];
  #stops = 0;

  /** Gives the answer, or null if it was stopped. */
  async ask(request, onPrinted = () => {}) {
    const stops = this.#stops;
    const bytes = await core;
    if (stops !== this.#stops) return null;
    if (!this.#worker) {
      this.#worker = new Worker(script);
      this.#worker.onmessage = ({ data }) =>
        "printed" in data ? this.#waiting[0].onPrinted(data.printed) : this.#waiting.shift().resolve(data.answer);
      this.#worker.postMessage({ core: bytes });
    }
    this.#worker.postMessage({ code: "", flags: "", input: "", ...request });
    return new Promise((resolve) => this.#waiting.push({ resolve, onPrinted }));
  }

  stop() {
    this.#stops++;
    if (!this.#waiting.length) return;
    this.#worker.onmessage = null;
    this.#worker.terminate();
    this.#worker = undefined;
    this.#waiting.splice(0).forEach(({ resolve }) => resolve(null));
  }
}
