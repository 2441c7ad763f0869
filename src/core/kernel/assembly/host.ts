/** Asks the caller whether to give up. */
export declare function shouldStop(): bool;
