// What the opening of a first visit (src/web/opening.rs) leaves for the whole page.

/** @type {{ request: Uint8Array, answer: Uint8Array } | undefined} */
let kept;
let recalledAt = -Infinity;
/** @type {{ cap?: number, cancelled?: boolean }} */
let choices = {};

export const handover = {
  /** @param {Uint8Array} request @param {Uint8Array} answer */
  leaveAnswer: (request, answer) => (kept = { request, answer }),

  /** @param {number | undefined} cap @param {boolean} cancelled */
  leaveChoices: (cap, cancelled) => (choices = { cap, cancelled }),

  /**
   * The answer that was left, once, and only for the very same request.
   * @param {Uint8Array} request
   */
  takeAnswer(request) {
    const left = kept;
    kept = undefined;
    if (left?.request.join() !== request.join()) return undefined;
    recalledAt = performance.now();
    return left.answer;
  },

  leftCap: () => choices.cap,
  wasCancelled: () => Boolean(choices.cancelled),
};

/**
 * Whether the front that was asked for at this time was taken over, and so took no solving.
 * @param {number} start
 */
export const wasRecalled = (start) => start <= recalledAt;
