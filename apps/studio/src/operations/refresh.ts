/** The screen reads three routes each time, which must stay well inside an admin's 60 requests a minute. */
export const REFRESH_MS = 10_000;
