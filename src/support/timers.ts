/** `setTimeout` fires at once if its delay is longer than this. */
const MAX_DELAY_MS = 2 ** 31 - 1;

/** `setTimeout`, for a delay that the user chose. */
export function startTimer(action: () => void, delayMs: number): ReturnType<typeof setTimeout> {
  return setTimeout(action, Math.min(MAX_DELAY_MS, delayMs));
}
