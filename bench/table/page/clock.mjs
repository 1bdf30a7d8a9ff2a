// Frames and freezes, as the page sees them.
const PATIENCE = 180_000;

// Ahead of a grid's own queued work, as a key press would be.
const urgently = (callback, delay = 0) => scheduler.postTask(callback, { priority: 'user-blocking', delay });

const probe = document.body.appendChild(document.createElement('div'));
probe.style.cssText = 'position: fixed; top: 0; height: 1px; contain: strict';
let afterLayout;
new ResizeObserver(() => afterLayout?.()).observe(probe);

/**
 * Lets one frame pass, and gives what `read` returned just before it was painted. A resize observer runs after all
 * animation callbacks, so a grid that draws in one of those is not charged an extra frame.
 */
export function frame(read = () => {}) {
  return new Promise((resolve, reject) => {
    requestAnimationFrame(() => {
      probe.style.width = probe.style.width === '1px' ? '2px' : '1px';
      afterLayout = () => {
        afterLayout = undefined;
        try {
          const value = read();
          urgently(() => resolve(value));
        } catch (error) {
          reject(error);
        }
      };
    });
  });
}

/** Waits for a painted frame in which the condition held. `isBusy` tells of work that leaves the frames running. */
export async function frameWhere(condition, describeFailure, isBusy = () => false) {
  const deadline = performance.now() + PATIENCE;
  // Counting frames fails fast on a grid that is idle and wrong, and never on one that is slow.
  for (let frames = 0; !(await frame(condition)); frames++) {
    if (isBusy()) frames = 0;
    if (frames > 1500 || performance.now() > deadline) throw new Error(describeFailure());
  }
}

/** Starts watching the main thread. The function it returns stops, and resolves to the longest time without a turn. */
export function watchFreezes() {
  let watching = true;
  let longest = 0;
  const beating = (async () => {
    for (let last = performance.now(); watching; last = performance.now()) {
      await urgently(() => {}, 4);
      longest = Math.max(longest, performance.now() - last);
    }
  })();
  return async () => {
    watching = false;
    await beating;
    return longest;
  };
}
