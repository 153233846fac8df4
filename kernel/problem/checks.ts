export { meshWarnings } from "../model/resolution";
export { describeEdge } from "../space/design-space";
export { singularSystem, unlessSingular } from "./singular";
