"""Reading and writing SUMO's and TNTP's files."""
