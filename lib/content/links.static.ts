// In a static export, the addresses that templates get have the base path.
import { withoutBase } from '../routing/static-paths';
import { isUpload as isUploadAtRoot } from './links.ts';

export * from './links.ts';

export const isUpload = (address: string): boolean =>
  isUploadAtRoot(address) || isUploadAtRoot(withoutBase(address));
