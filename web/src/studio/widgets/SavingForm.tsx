/** A form that loses nothing: what was typed is saved on Enter, when the focus leaves it, and when it is taken off the page. */
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

export function SavingForm({ onSave, children }: { onSave(values: Record<string, string>, form: HTMLFormElement): unknown; children: ComponentChildren }) {
  const form = useRef<HTMLFormElement>(null);
  const unsaved = useRef<(() => unknown) | undefined>(undefined);
  const note = () => {
    const element = form.current!;
    const values = Object.fromEntries(new FormData(element)) as Record<string, string>;
    unsaved.current = () => onSave(values, element);
  };
  const save = () => {
    const pending = unsaved.current;
    unsaved.current = undefined;
    pending?.();
  };
  useLayoutEffect(() => {
    addEventListener("pagehide", save);
    return () => (removeEventListener("pagehide", save), save());
  }, []);
  return (
    <form class="form" ref={form} onInput={note} onSubmit={(event) => (event.preventDefault(), save())}
      // A file dialog takes the focus from the whole window, and leaves the form unfinished.
      onFocusOut={({ relatedTarget }) => form.current?.contains(relatedTarget as Node) || !document.hasFocus() || save()}>
      {children}
    </form>
  );
}
