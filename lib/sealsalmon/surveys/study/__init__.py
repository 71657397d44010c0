"""The surveys that the studies use, and our results against theirs."""
