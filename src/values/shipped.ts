import { fileURLToPath } from 'node:url';

/** The path of a file or folder that ships in the package, such as screens or migrations. */
export const shippedPath = (name: string): string =>
  fileURLToPath(new URL(`../../${name}`, import.meta.url));
