// Package compatibility tests that today's code keeps the promises of docs/compatibility.md.
//
// Each folder of testdata is the record of one release, and is never edited once it is complete:
//
//	examples/, plans/  a plan to a folder, with the run.json and stockplan.lock that the release wrote for it;
//	                   run.flags and lock.flags hold any flags that those commands were given
//	commands.txt       other command lines, which run in that order; scripts/ holds their inputs
//	commands.json      their exit codes and JSON fields
//	flags.txt          every command and flag
//	vocabulary.txt     every block, attribute, result and function
//	api.txt            every exported Go name
//
// corrections.hcl lists the results that may differ from a record.
//
// The tests see the product as a user does. They run the built command, read the types of the public packages, and
// import none of the module's packages, so that no rearrangement of the code needs a change here.
package compatibility
