import type { z } from 'zod';

/** Settings that are documented together. Descriptions are Markdown, with links relative to docs/. */
export interface SettingGroup {
  title: string;
  summary: string;
  /** The page under docs/ that explains them. */
  page: string;
  shape: Readonly<Record<string, z.ZodType>>;
}
