import { useSyncExternalStore } from 'react';

const never = () => (): void => undefined;

/** False until hydration. A server may have to wait for the URL, and only the browser needs it. */
export const useIsInBrowser = (): boolean =>
  useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
