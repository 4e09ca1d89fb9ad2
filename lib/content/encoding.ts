/** The encoding that a file's first bytes, read as Latin-1, show. */
export function markedEncoding(head: string): string | undefined {
  if (/^(\xff\xfe\0\0|\0\0\xfe\xff)/.test(head)) return 'utf-32';
  if (/^(\xff\xfe|[^\0]\0)/.test(head)) return 'utf-16le';
  if (/^(\xfe\xff|\0[^\0])/.test(head)) return 'utf-16be';
  return head.startsWith('\xef\xbb\xbf') ? 'utf-8' : undefined;
}

export const isCompressed = (head: string): boolean => /^(PK\x03\x04|\x1f\x8b)/.test(head);
