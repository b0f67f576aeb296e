/** Putting the still pictures into the document, no sooner than they are needed. */
import type { Shot } from "../viewer/data";
import type { Viewer } from "../viewer/viewer";
import type { ManualData } from "./data";
import type { Pictures } from "./pictures";

/** A longer manual is printed with coarser pictures, as all must be in memory at once. */
const MOST_SHARP_PAGES = 40;
const PRINT_ASPECT = 4 / 3;

/** Draws each part's picture when it scrolls into view, one at a time so that the page stays responsive. */
export function illustrateParts(data: ManualData, pictures: Pictures): void {
  const thumbs = [...document.querySelectorAll<HTMLElement>(".thumb")];
  const draw = (thumb: Element) => {
    const { item, subassembly } = thumb.parentElement!.dataset;
    // An assumed nut has no shape.
    const parts: number[] | undefined = item ? data.items[item] : data.subassemblies[subassembly!];
    if (parts && !thumb.firstChild) thumb.append(pictures.thumbnail(parts));
  };
  const observer = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) if (isIntersecting) setTimeout(draw, 0, target);
  });
  thumbs.forEach((thumb) => observer.observe(thumb));
  for (const event of ["beforeprint", "illustrate"]) addEventListener(event, () => thumbs.forEach(draw));
}

/** Gives each page its picture for as long as the document is being printed. */
export function illustratePrint(sections: HTMLElement[], shots: Shot[], viewer: Viewer, pictures: Pictures): void {
  const figures = sections.map((section) => section.querySelector(".picture"));
  addEventListener("beforeprint", () => {
    const printed = sections.map((section) => !section.matches(".unprinted"));
    const scale = Math.min(1, Math.max(0.5, Math.sqrt(MOST_SHARP_PAGES / printed.filter(Boolean).length)));
    shots.forEach((shot, index) => {
      if (!figures[index] || !printed[index]) return;
      const direction = viewer.direction(shot);
      figures[index].replaceChildren(pictures.page(shot, direction, scale), pictures.insets(shot, direction, PRINT_ASPECT));
    });
  });
  addEventListener("afterprint", () => {
    for (const figure of figures) {
      // This frees the pixels at once.
      figure?.querySelectorAll("canvas").forEach((canvas) => (canvas.width = 0));
      figure?.replaceChildren();
    }
  });
}
