import "./printouts";

export { show } from "./show";
