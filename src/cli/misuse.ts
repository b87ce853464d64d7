/** A mistake in the call or the project. It ends the command with one line and exit code 2. */
export class Misuse extends Error {}
