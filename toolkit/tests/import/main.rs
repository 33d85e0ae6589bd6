mod columns;
mod formats;
mod opening;
mod samples;
mod traces;
