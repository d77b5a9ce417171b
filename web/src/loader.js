// Starts the WebAssembly module, and tells the visitor how that is going.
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
  }

  /** @type {Progress} */
  function showProgress(received, total) {
    /** @type {HTMLProgressElement} */ (element("progress")).value = received / total;
    element("stage").textContent =
      received < total ? `Downloading the simulator: ${megabytes(received)} of ${megabytes(total)} MB` : "Starting";
  }

  async function download() {
    try {
      return await wransimModule.load(showProgress);
    } catch (error) {
      if (location.protocol === "file:" && !wransimModule.isInline) {
        throw new Error("This page must come from a web server, such as “wransim serve”. " +
          "The one that runs from a file is wransim.html, made by “make dist”.");
      }
      const what = error instanceof WebAssembly.CompileError
        ? "The simulator arrived damaged or incomplete, or this browser is too old for it"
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
      const module = await download();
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
