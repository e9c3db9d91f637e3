import type { ProseTable } from '../prose';

const VECTOR = 'An embedding: a JSON array of numbers, or its binary form in a container.';

const SECOND_VECTOR = 'Another from the same model, of the same length and in the same form.';

const LOADED_MODEL = 'The name under which Configure Machine Learning Model loaded it.';

const CORE_ML = "Core ML runs on Apple's systems only.";

const PROVIDER = 'The model provider whose format is wanted.';

const TOOL = 'The name of a custom function to offer as a tool.';

export const AI: ProseTable = {
  AddEmbeddings: {
    summary: 'The sum of two embeddings, scaled to length 1, which blends their meanings.',
    parameters: { v1: VECTOR, v2: SECOND_VECTOR },
    examples: [['JSONGetElement ( AddEmbeddings ( "[2,0]" ; "[3,0]" ) ; 0 ) + 0', '1']],
  },
  ComputeModel: {
    summary: 'Runs a loaded Core ML model and gives its result as JSON.',
    parameters: {
      modelName: LOADED_MODEL,
      parameterName1: "The name of one of the model's inputs. More pairs may follow.",
      value1: 'The value for that input.',
    },
    cautions: [CORE_ML],
    examples: [['ComputeModel ( "Plants" ; "image" ; Finds::photo )']],
  },
  CosineSimilarity: {
    summary:
      'How alike two embeddings are, from -1 (opposed) through 0 (unrelated) to 1 (the same).',
    parameters: { v1: VECTOR, v2: SECOND_VECTOR },
    cautions: [
      'Both must have length 1, as NormalizeEmbedding makes them. Otherwise the result is wrong, or `?`.',
      'Embeddings from different models cannot be compared.',
    ],
    examples: [['CosineSimilarity ( "[1,0]" ; "[0,1]" )', '0']],
  },
  CreateToolDefinitions: {
    summary: 'Describes custom functions as tools that a language model may call.',
    parameters: { provider: PROVIDER, functionName: TOOL },
    cautions: ['It has been announced, but has no help page yet. Its details may differ.'],
    examples: [['CreateToolDefinitions ( $provider ; "StockLevel" )']],
  },
  GetEmbedding: {
    summary: 'Asks a model for the embedding of a text or an image, and gives it as a container.',
    parameters: {
      account: 'The name that Configure AI Account gave the account.',
      model: 'The embedding model, as its provider names it.',
      input: 'The text or image.',
    },
    cautions: [
      'Each evaluation sends the input to the provider. Without an account, the result is `?` with error 877.',
    ],
    examples: [['GetEmbedding ( "search" ; $model ; Articles::body )']],
  },
  GetEmbeddingAsFile: {
    summary: 'Turns an embedding from a JSON array into the smaller binary form.',
    parameters: {
      text: 'The embedding as a JSON array of numbers.',
      fileNameWithExtension: 'A name for the resulting file.',
    },
    examples: [['GetEmbeddingAsFile ( Articles::vectorText ; "article.fve" )']],
  },
  GetEmbeddingAsText: {
    summary: 'Turns an embedding from its binary form into a JSON array.',
    parameters: { data: 'A container that holds the embedding.' },
    examples: [['GetEmbeddingAsText ( Articles::vector )']],
  },
  GetFieldsOnLayout: {
    summary: 'Describes the fields on a layout as JSON, for handing to a language model.',
    parameters: { layoutName: 'The layout\'s name, or "" for the current one.' },
    examples: [['GetFieldsOnLayout ( "Order Details" )']],
  },
  GetModelAttributes: {
    summary: 'Describes a loaded Core ML model as JSON, with its inputs and outputs.',
    parameters: { modelName: LOADED_MODEL },
    cautions: [CORE_ML],
    examples: [['GetModelAttributes ( "Plants" )']],
  },
  GetRAGSpaceInfo: {
    summary:
      "Describes one or all of an account's spaces for retrieval-augmented generation, as JSON.",
    parameters: {
      ragAccountName: 'The name that Configure RAG Account gave the account.',
      spaceID: 'The space to describe. Without it, all are listed.',
    },
    examples: [['GetRAGSpaceInfo ( "manuals" )']],
  },
  GetTableDDL: {
    summary: 'Describes table occurrences as SQL CREATE TABLE statements.',
    parameters: {
      tableOccurrenceNames: 'Their names as a JSON array, not as a list.',
      ignoreError: 'True to describe what can be described, False to get `?` at a problem.',
    },
    examples: [['GetTableDDL ( "[\\"Orders\\",\\"Lines\\"]" ; True )']],
  },
  GetTokenCount: {
    summary: 'An estimate of how many tokens a language model would make of a text.',
    parameters: { text: 'The text to measure.' },
    cautions: ["A provider's own count, which it charges for, may differ."],
    examples: [['GetTokenCount ( Articles::body )']],
  },
  GetToolDefinitions: {
    summary: 'Another name under which CreateToolDefinitions has been reported.',
    parameters: { provider: PROVIDER, functionName: TOOL },
    cautions: ["Claris's help does not list it."],
    examples: [['GetToolDefinitions ( $provider ; "StockLevel" )']],
  },
  NormalizeEmbedding: {
    summary: 'An embedding scaled to length 1, and shortened first if you wish.',
    parameters: {
      data: VECTOR,
      dimension: 'How many of its leading numbers to keep. Without it, all.',
    },
    cautions: ['The arithmetic is binary, so the far digits are not exact.'],
    examples: [['Round ( JSONGetElement ( NormalizeEmbedding ( "[6,8]" ) ; 1 ) ; 4 )', '.8']],
  },
  PredictFromModel: {
    summary: 'The number that a trained regression model predicts for an embedding.',
    parameters: {
      modelName: 'The name under which Configure Regression Model trained or loaded it.',
      v1: 'An embedding from the model that made the training data.',
    },
    examples: [['PredictFromModel ( "Ratings" ; Reviews::vector )']],
  },
  SubtractEmbeddings: {
    summary: 'One embedding less another, scaled to length 1, which takes a meaning away.',
    parameters: { v1: VECTOR, v2: SECOND_VECTOR },
    examples: [['JSONGetElement ( SubtractEmbeddings ( "[4,2]" ; "[1,2]" ) ; 0 ) + 0', '1']],
  },
};
