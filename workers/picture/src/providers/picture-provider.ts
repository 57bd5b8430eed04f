import type { Fields, makeClip, makeImage, StepContext, StepInput, StoredFile } from '@backline/contracts';
import type { Named } from '@backline/providers';
import type { Image, Size } from '../inspect.ts';

export type ImageOrder = StepInput<typeof makeImage>;
export type ClipOrder = StepInput<typeof makeClip>;

export interface MadeImage extends Size {
  file: StoredFile;
  warnings?: string[];
}

export interface MadeClip extends MadeImage {
  seconds: number;
}

export interface Maker extends Named {
  /** Where more than the name and model shape the result. */
  variant?: string;
  cancel?(notes: Readonly<Fields>): Promise<void>;
}

export interface Painter extends Maker {
  /** Takes the place of `model` when there are references. */
  editModel?: string;
  paint(order: ImageOrder, references: () => Promise<Image[]>, context: StepContext): Promise<MadeImage>;
}

export interface Animator extends Maker {
  animate(order: ClipOrder, firstFrame: () => Promise<Image>, context: StepContext): Promise<MadeClip>;
}
