/** A release sends the code of the press plus this. */
export const RELEASE_OFFSET = 0x20;
