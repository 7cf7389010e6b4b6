/**
 * Thrown where an expression has no first-order form. Its loop is then unrolled, or its statement is translated
 * plainly.
 */
export class Decline {
  constructor(readonly reason: string) {}
}

export function unlessDeclined<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (thrown) {
    if (thrown instanceof Decline) return undefined;
    throw thrown;
  }
}
