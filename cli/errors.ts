import { TexmillError } from "texmill";

export const invalid = (message: string) => new TexmillError("invalid", [{ message }]);
