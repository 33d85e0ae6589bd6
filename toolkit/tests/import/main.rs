mod columns;
mod formats;
mod graphs;
mod opening;
mod samples;
mod times;
mod traces;
mod workbooks;
