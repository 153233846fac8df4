export { portRow } from "../model/ports";
export { Solution, qIfAny } from "./problem";
export { firstPort } from "./setup";
