/** Turning the pages: by button, key, scrubber and address. */
import type { Words } from "./data";
import { element } from "./elements";
import { bindKeys } from "./keys";

/** `onTurn` hears of each page that is opened; `cut` is true while the reader scrubs. */
export function startPager(sections: HTMLElement[], words: Words, onTurn: (page: number, cut: boolean) => void): void {
  const scrubber = element<HTMLInputElement>("scrubber");
  const [back, next] = ["back", "next"].map((id) => element<HTMLButtonElement>(id));
  const last = sections.length - 1;
  let current = -1;
  /** The page that the reader left to look at the parts. */
  let left = 0;

  const remember = () => history.replaceState(null, "", `#${sections[current].id}`);
  const open = (wanted: number, cut = false) => {
    const page = Math.min(Math.max(wanted, 0), last);
    if (page === current) return;
    left = page === 0 && !cut && current > 1 ? current : 0;
    current = page;
    sections.forEach((section, index) => section.classList.toggle("open", index === page));
    document.body.dataset.page = sections[page].id;
    sections[page].parentElement!.scrollTop = 0;
    scrubber.value = String(page);
    scrubber.style.setProperty("--done", String(page / last));
    scrubber.ariaValueText = words.pages[page];
    back.disabled = page === 0;
    next.disabled = page === last;
    next.firstElementChild!.textContent = left ? words.resume : page === 0 ? words.start : words.next;
    onTurn(page, cut);
    if (!cut) remember();
  };
  const follow = () => open(sections.findIndex((section) => `#${section.id}` === location.hash));
  const backward = () => open(current - 1);
  const forward = () => open(left || current + 1);

  back.addEventListener("click", backward);
  next.addEventListener("click", forward);
  scrubber.addEventListener("input", () => open(scrubber.valueAsNumber, true));
  scrubber.addEventListener("change", remember);
  addEventListener("hashchange", follow);
  bindKeys({ ArrowLeft: backward, ArrowRight: forward, Home: () => (open(0, true), remember()), End: () => open(last) });
  follow();
}
