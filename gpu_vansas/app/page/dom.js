// Building elements. A string always becomes a text node, so nothing that a user wrote is ever parsed as markup.

const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

/**
 * `kind` is a tag with any classes, such as "p.hint". An object of properties may come before the children.
 * Children that are false, null or empty are left out.
 */
export function el(kind, ...children) {
  const properties = children[0]?.constructor === Object ? children.shift() : {};
  const [tag, ...classes] = kind.split(".");
  const element = document.createElement(tag);
  element.append(...present(children));
  element.classList.add(...classes);
  return Object.assign(element, properties);
}

export function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...present(children));
  return element;
}

export function fill(parent, ...children) {
  parent.replaceChildren(...present(children));
}

/** As `fill`. Elements with an id keep their focus, their scrolling, and whether they are open. */
export function refill(parent, ...children) {
  const focused = document.activeElement?.id;
  const before = [...parent.querySelectorAll("[id]")].map(({ id, scrollTop, open }) => ({ id, scrollTop, open }));
  fill(parent, children);
  for (const { id, scrollTop, open } of before) {
    const element = document.getElementById(id);
    if (element && open) element.open = true;
    if (element && scrollTop) element.scrollTop = scrollTop;
  }
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}
