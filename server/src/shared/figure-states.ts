// For the review's page, which must not bundle the rest of the review.
export { isOpen, OPEN_STATES } from '../core/review/states';
