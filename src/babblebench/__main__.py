from babblebench.cli import main

main()
