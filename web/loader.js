// Downloads and starts the WebAssembly module, and tells the visitor how that is going.
"use strict";

const wransimLoader = (() => {
  /** @param {string} id */
  const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

  /** @param {unknown} error */
  const describe = (error) => (error instanceof Error ? error.message : String(error));

  /** @param {number} bytes */
  const megabytes = (bytes) => (bytes / 1e6).toFixed(1);

  /** Throws unless this browser and this address can run the module. */
  function checkSupport() {
    if (typeof WebAssembly !== "object") {
      throw new Error("wransim needs WebAssembly, which this browser lacks or has turned off. " +
        "Try a current Firefox, Chrome, Edge or Safari.");
    }
    if (!document.createElement("canvas").getContext("webgl2")) {
      throw new Error("wransim needs WebGL 2, which this browser lacks or has turned off. " +
        "Turn on graphics acceleration in its settings, or try another browser.");
    }
    if (location.protocol === "file:") {
      throw new Error("This page must come from a web server, not from a file. Start one with “wransim serve”.");
    }
    if (typeof Go !== "function") {
      throw new Error("The simulator could not be downloaded (wasm_exec.js is missing). " +
        "Reload the page, or complete the site with “make web”.");
    }
  }

  /**
   * Returns a stream that shows how much has passed through it.
   * @param {number} total is the size in bytes, or 0 if unknown.
   * @returns {TransformStream<Uint8Array<ArrayBuffer>, Uint8Array<ArrayBuffer>>}
   */
  function progressMeter(total) {
    const bar = /** @type {HTMLProgressElement} */ (element("progress"));
    let received = 0;
    return new TransformStream({
      transform(chunk, next) {
        received += chunk.length;
        const known = received <= total;
        if (known) bar.value = received / total;
        element("stage").textContent =
          `Downloading the simulator: ${megabytes(received)}${known ? ` of ${megabytes(total)}` : ""} MB`;
        next.enqueue(chunk);
      },
      flush() {
        element("stage").textContent = "Starting";
      },
    });
  }

  /**
   * Compiles the module as it arrives.
   * @param {string} address
   */
  async function download(address) {
    try {
      const response = await fetch(address);
      if (!response.ok || !response.body) throw new Error(`${address}: HTTP ${response.status}`);
      // A compressing host gives the compressed length, but the stream yields plain bytes.
      const total = response.headers.has("Content-Encoding") ? 0 : Number(response.headers.get("Content-Length"));
      // The type is set here because not every static host knows it.
      return await WebAssembly.compileStreaming(new Response(
        response.body.pipeThrough(progressMeter(total)), { headers: { "Content-Type": "application/wasm" } }));
    } catch (error) {
      const what = error instanceof WebAssembly.CompileError
        ? "The simulator arrived damaged, or this browser is too old for it"
        : "The simulator could not be downloaded";
      throw new Error(`${what} (${describe(error)}). Reload the page to try again.`);
    }
  }

  return {
    /**
     * Runs the module. It is meant to run for ever, so the promise can only reject.
     * @returns {Promise<never>}
     */
    async run() {
      checkSupport();
      element("loading").hidden = false;
      const module = await download("wransim.wasm");
      const go = new Go();
      // A trap, such as running out of memory, is thrown in whichever callback was running.
      const trapped = new Promise((resolve) => addEventListener("error", (event) => {
        if (event.error instanceof WebAssembly.RuntimeError) resolve(undefined);
      }));
      await Promise.race([go.run(await WebAssembly.instantiate(module, go.importObject)), trapped]);
      throw new Error("wransim stopped unexpectedly. Reload the page to start again; " +
        "the browser’s console has the details.");
    },

    /** Uncovers the viewer. */
    reveal() {
      element("cover").hidden = true;
    },

    /**
     * Covers the viewer with the reason that it cannot run.
     * @param {unknown} reason
     */
    showProblem(reason) {
      element("cover").hidden = false;
      element("loading").hidden = element("controls").hidden = element("status").hidden = true;
      element("problem").textContent = describe(reason);
    },
  };
})();
