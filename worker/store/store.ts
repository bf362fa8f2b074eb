import type { Copy } from './copy.ts';

/** Copies by feed address. A miss does not prove that there is no copy: only the feed's keeper knows. */
export interface CopyStore {
  get(address: string): Promise<Copy | undefined>;
  put(address: string, copy: Copy): Promise<void>;
  delete(address: string): Promise<void>;
}
