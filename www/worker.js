// Runs in each worker, after its wasm-bindgen script. The first message is the compiled module.

/**
 * Holds a lock for as long as the worker lives, where the browser has locks.
 * @returns {Promise<string | null>} its name
 */
function holdLock() {
  const name = `hemoplan-worker-${Math.random()}`;
  return new Promise((resolve) => {
    if (!navigator.locks) return resolve(null);
    const hold = () => new Promise(() => resolve(name));
    navigator.locks.request(name, hold).catch(() => resolve(null));
  });
}

/** @param {WebAssembly.Module} compiled */
async function start(compiled) {
  const [exports, lock] = await Promise.all([
    wasm_bindgen({ module_or_path: compiled }),
    holdLock(),
  ]);
  // For the benchmark, which adds up the workers' memory.
  Object.assign(self, { memory: exports.memory });
  self.onmessage = ({ data }) => {
    const reply = wasm_bindgen.handle(data);
    const parts = Array.isArray(reply) ? reply : [reply];
    self.postMessage(reply, { transfer: parts.map((part) => part.buffer) });
  };
  self.postMessage(lock);
}

self.onmessage = ({ data }) => start(data).catch((error) => reportError(error));
