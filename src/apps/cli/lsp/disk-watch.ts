import { statSync } from "node:fs";

const POLL_MS = 1000;

/**
 * Notices when files change, appear or disappear. It polls, since not every editor reports changes on disk, and
 * `fs.watch` needs a file or a folder that exists.
 */
export class DiskWatch {
  private readonly stamps = new Map<string, string>();

  constructor(changed: () => void) {
    setInterval(() => {
      if ([...this.stamps].some(([file, stamp]) => stampOf(file) !== stamp)) changed();
    }, POLL_MS).unref();
  }

  /** Call this before the file is read, so that no change is missed. */
  readonly add = (file: string): void => {
    if (!this.stamps.has(file)) this.stamps.set(file, stampOf(file));
  };

  clear(): void {
    this.stamps.clear();
  }
}

function stampOf(file: string): string {
  try {
    const { ino, size, ctimeMs } = statSync(file);
    return `${ino} ${size} ${ctimeMs}`;
  } catch {
    return "unreadable";
  }
}
