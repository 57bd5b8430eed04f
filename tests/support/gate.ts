/** Holds up whoever calls `wait` until the test calls `open`. */
export function gate() {
  const held = { reached: false };
  const opened = new Promise((resolve) => {
    held.open = resolve;
  });
  held.wait = () => {
    held.reached = true;
    return opened;
  };
  return held;
}
