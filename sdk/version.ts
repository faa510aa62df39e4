/** The version of the SDK's contract. It rises when plugins can rely on something that older hosts lack. */
export const sdkVersion = 2;
