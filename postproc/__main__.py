from postproc.cli import main

main(prog_name="postproc")
