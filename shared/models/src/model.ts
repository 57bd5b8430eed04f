/** A file is known by its hash. Where it comes from is only a hint, since a package can change or vanish. */
export interface ModelFile {
  name: string;
  sha256: string;
  bytes: number;
  /** Its parts, in order. */
  npm: ReadonlyArray<{ package: NpmPackage; path: string }>;
  upstream: string;
  /** Written after the file's own bytes when it is installed. */
  trailer?: Buffer;
}

export interface NpmPackage {
  /** Such as `kokoro-js@1.2.1`. */
  spec: string;
  /** Of its tarball, for showing progress. */
  bytes: number;
}

export interface Model<Key extends string = string> {
  name: string;
  purpose: string;
  licence: string;
  files: Record<Key, ModelFile>;
}

/** Where each of a model's files is installed. */
export type ModelPaths<Of extends Model> = Record<keyof Of['files'], string>;

export function sizeOf({ files }: Model): number {
  return Object.values(files).reduce((sum, { bytes }) => sum + bytes, 0);
}

/** The hash keeps apart the files of releases that share a folder. */
export function installedName({ sha256, name }: ModelFile): string {
  return `${sha256.slice(0, 12)}-${name}`;
}
