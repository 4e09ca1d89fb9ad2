interface Hash {
  update(text: string): { digest(): string };
}

function fnv1a(text: string): string {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(text)) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash >>> 0).toString(16);
}

/** Stands in for node:crypto in the fallback page, where it only names a style sheet's scope. */
export function createHash(): Hash {
  return { update: (text) => ({ digest: () => fnv1a(text) }) };
}
