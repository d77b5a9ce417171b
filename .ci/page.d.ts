// The globals that the page's script shares with Go's runtime and with the module.

/** Go's runtime, from wasm_exec.js. */
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

interface Window {
  wransim: Wransim;
  wransimPage: Page;
}
