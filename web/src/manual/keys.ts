/** Runs an action for each plain key press, and leaves alone those that the browser or a focused control needs. */
export function bindKeys(actions: Record<string, () => void>): void {
  addEventListener("keydown", (event) => {
    const action = actions[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    const pressesButton = event.key === " " && (event.target as Element).matches("button:focus-visible");
    if (!action || pressesButton || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });
}
