// Making and changing elements. What is already so is not written again, since the browser would lay it out anew.

export function element(tag, className, parent, attributes = {}) {
  const made = Object.assign(document.createElement(tag), { className });
  setAttributes(made, attributes);
  parent?.append(made);
  return made;
}

export function setAttributes(target, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    const text = value === false || value === "" || value == null ? null : String(value);
    if (text === null) target.removeAttribute(name);
    else if (target.getAttribute(name) !== text) target.setAttribute(name, text);
  }
}

export function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

// Gives `parent` one child for each key, and returns them. A child that stays is the same element, so that a double
// click, a finger or a screen reader does not lose it.
export function childrenFor(parent, keys, make) {
  const children = [...parent.children];
  if (children.length === keys.length && children.every((child, index) => child.key === keys[index])) return children;
  const wanted = new Set(keys);
  for (const child of children) if (!wanted.has(child.key)) child.remove();
  const kept = new Map([...parent.children].map((child) => [child.key, child]));
  return keys.map((key, index) => {
    const child = kept.get(key) ?? Object.assign(make(key), { key });
    if (parent.children[index] !== child) parent.insertBefore(child, parent.children[index] ?? null);
    return child;
  });
}
