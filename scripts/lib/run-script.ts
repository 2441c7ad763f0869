/** Runs a script's body, and ends with status 1 and the cause if it fails. */
export function runScript(body: () => Promise<void>): void {
  body().catch((error: unknown) => {
    console.error(error);
    process.exit(1);
  });
}
