import from jac.mod { Analyzer, Rewriter }
import rules, words, util.text;
