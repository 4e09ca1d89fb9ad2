import type { Element, ElementContent, Nodes, Parents } from 'hast';

/**
 * Visits every element below `parent`, parents first. Return `false` to skip one's children.
 * unist-util-visit-parents takes over 20 times as long, and each post is walked many times.
 */
export function walk(
  parent: Parents,
  visit: (element: Element, parent: Parents) => boolean | void,
): void {
  for (const child of parent.children) {
    if (child.type === 'element' && visit(child, parent) !== false) walk(child, visit);
  }
}

/**
 * Swaps elements for what `replace` returns (`undefined` keeps one), children first.
 * Unlike splicing during a visit, this stays linear however many siblings change.
 */
export function replaceElements(
  parent: Parents,
  replace: (element: Element, parent: Parents) => ElementContent | ElementContent[] | undefined,
): void {
  parent.children = (parent.children as ElementContent[]).flatMap((child) => {
    if (child.type !== 'element') return child;
    replaceElements(child, replace);
    return replace(child, parent) ?? child;
  });
}

export function find(parent: Parents, test: (element: Element) => boolean): Element | undefined {
  for (const child of parent.children) {
    if (child.type !== 'element') continue;
    const found = test(child) ? child : find(child, test);
    if (found) return found;
  }
}

export function classes(node: Nodes): string[] {
  const value = node.type === 'element' && node.properties.className;
  return Array.isArray(value) ? value.map(String) : [];
}

export function hasClass(node: Nodes, name: string | RegExp): boolean {
  return classes(node).some((each) => (typeof name === 'string' ? each === name : name.test(each)));
}

export function addClass(element: Element, name: string): void {
  element.properties.className = [...classes(element), name];
}

/** An attribute's value, or '' where the element has none. */
export function attribute(element: Element, name: string): string {
  const value = element.properties[name];
  return Array.isArray(value) ? value.join(' ') : String(value ?? '');
}

export function isBlank(node: Nodes): boolean {
  return node.type === 'comment' || (node.type === 'text' && !/[^ \t\n\f\r]/.test(node.value));
}
