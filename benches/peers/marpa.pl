# marpa.pl WORD_FILE RULE…: prints whether the word is in the grammar, by Marpa's recognizer alone.
# A rule is its head and then its body, with a character for each part. The first head is the start.
use strict;
use warnings;
use Marpa::R2;

my ($path, @rules) = @ARGV;
my $grammar = Marpa::R2::Thin::G->new({ if => 1 });
my %symbols;
sub symbol { $symbols{ $_[0] } //= $grammar->symbol_new() }

$grammar->start_symbol_set(symbol('start'));
my $top = $grammar->rule_new(symbol('start'), [ symbol(substr $rules[0], 0, 1) ]);
for my $rule (@rules) {
    my ($head, @body) = map { symbol($_) } split //, $rule;
    $grammar->rule_new($head, \@body);
}
$grammar->precompute();

open my $file, '<', $path or die "$path: $!";
my $word = <$file>;
my $recognizer = Marpa::R2::Thin::R->new($grammar);
$recognizer->start_input();
for my $place (0 .. length($word) - 1) {
    $recognizer->alternative($symbols{ substr $word, $place, 1 }, 1, 1);
    $recognizer->earleme_complete();
}

my $verdict = 'false';
$recognizer->progress_report_start($recognizer->latest_earley_set());
while (my ($rule, $dot, $origin) = $recognizer->progress_item()) {
    last unless defined $rule;
    $verdict = 'true' if $rule == $top && $dot != 0 && $origin == 0;
}
print "$verdict\n";
