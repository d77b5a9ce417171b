// Fetches what lies under a map: the basemap, from this site, and terrain tiles, from the server that the user agreed to.
"use strict";

const wransimGround = {
  /** The basemap, unpacked. Once it has been needed it is kept beside the module, for when there is no network. */
  async basemap() {
    const address = /** @type {HTMLDataElement} */ (document.getElementById("basemap")).value;
    const cache = await wransimModule.openCache().catch(() => undefined);
    const kept = await cache?.match(address);
    const response = kept ?? (await fetch(address));
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    const packed = await response.blob();
    const plain = await new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
    if (!kept) await cache?.put(address, new Response(packed)).catch(() => undefined);
    return new Uint8Array(plain);
  },

  /**
   * @param {string} address
   * @param {number} mostBytes is where reading stops. The caller refuses more.
   * @param {AbortSignal} signal
   * @returns {Promise<Uint8Array | {status: number, retryAfter: string}>} the tile, or else the server's refusal.
   */
  async fetchTile(address, mostBytes, signal) {
    const response = await fetch(address, { signal, credentials: "omit", referrerPolicy: "no-referrer" }).catch(() => {
      throw new Error("the browser cannot reach the server, or the server does not let pages read it (CORS)");
    });
    if (response.status !== 200) return { status: response.status, retryAfter: response.headers.get("Retry-After") ?? "" };
    let received = 0;
    const limited = response.body?.pipeThrough(new TransformStream({
      transform(chunk, next) {
        next.enqueue(chunk);
        if ((received += chunk.length) > mostBytes) next.terminate();
      },
    }));
    return new Uint8Array(await new Response(limited).arrayBuffer());
  },
};
