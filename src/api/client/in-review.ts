import { UserError } from '../../core/user-error.ts';

export const WAITS_FOR_REVIEW =
  'This picture waits for review. With the admin token, `magicimg review` lists it and `magicimg approve` publishes it.';

/** The picture is stored, and must not be published yet. */
export class InReview extends UserError {
  constructor() {
    super(WAITS_FOR_REVIEW);
  }
}

/** Whether an answer is for a picture that waits for review: its stand-in or, with the admin token, the picture itself. */
export function isInReview({ headers }: Response): boolean {
  return headers.get('x-image-state') === 'review';
}
