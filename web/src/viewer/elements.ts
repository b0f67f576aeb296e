/** A new element, as the last child of another. */
export function element<Name extends keyof HTMLElementTagNameMap>(name: Name, parent: Element, className = "", text = "") {
  return parent.appendChild(Object.assign(document.createElement(name), { className, textContent: text }));
}
