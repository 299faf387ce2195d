// Ways to do less work than is asked for.

/** Calls made while `work` runs come to one more run of it. Each is settled when the last run is. */
export function coalesced(work: () => Promise<void>) {
  let running: Promise<void> | undefined;
  let isWanted = false;
  const loop = async () => {
    try {
      while (isWanted) {
        isWanted = false;
        await work();
      }
    } finally {
      running = undefined;
    }
  };
  return () => {
    isWanted = true;
    return (running ??= loop());
  };
}

/** Calls `work` after a pause in the calls. */
export function debounced(work: () => unknown, milliseconds: number) {
  let timer: number | undefined;
  const cancel = () => clearTimeout(timer);
  const later = () => {
    cancel();
    timer = window.setTimeout(work, milliseconds);
  };
  return Object.assign(later, { cancel });
}
