/** Short messages in a corner. An error stays until it is closed, or the next change succeeds. */
import { signal } from "@preact/signals";
import { Button } from "./controls";
import { Icon } from "./Icon";

const SHOWN_MS = 7000;

interface Notice {
  text: string;
  tone: "good" | "warning" | "error";
  action?: { label: string; run(): void };
}

const notices = signal<Notice[]>([]);

export function notify(text: string, tone: Notice["tone"] = "good", action?: Notice["action"]): void {
  const notice = { text, tone, action };
  notices.value = [...notices.peek().filter((each) => each.tone !== tone), notice];
  if (tone !== "error") setTimeout(dismiss, SHOWN_MS, notice);
}

export function dismissErrors(): void {
  notices.value = notices.peek().filter((each) => each.tone !== "error");
}

function dismiss(notice: Notice): void {
  notices.value = notices.peek().filter((each) => each !== notice);
}

export function Notices() {
  return (
    <div class="notices" aria-live="polite">
      {notices.value.map((notice) => (
        <div class={`notice ${notice.tone}`} role={notice.tone === "error" ? "alert" : undefined} key={notice.text}>
          <Icon name={notice.tone === "good" ? "check" : notice.tone} tone={notice.tone} />
          <span>{notice.text}</span>
          {notice.action && <Button onClick={() => (notice.action!.run(), dismiss(notice))}>{notice.action.label}</Button>}
          <Button icon="close" label="Dismiss" onClick={() => dismiss(notice)} />
        </div>
      ))}
    </div>
  );
}
